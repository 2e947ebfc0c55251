format: jb-book
root: chapters/index
parts:
  - caption: Chapters
    numbered: 2
    chapters:
      - file: chapters/1-uniform/index
        sections:
          - file: chapters/1-uniform/1-pseudo-random
          - file: chapters/1-uniform/2-lcg
          - file: chapters/1-uniform/3-shift-registers
          - file: chapters/1-uniform/4-combined
          - file: chapters/1-uniform/5-mersenne-twister
          - file: chapters/1-uniform/6-testing
          - file: chapters/1-uniform/7-lattice
          - file: chapters/1-uniform/8-streams
      - file: chapters/2-inversion/index
        sections:
          - file: chapters/2-inversion/1-inverse-cdf
          - file: chapters/2-inversion/2-continuous
          - file: chapters/2-inversion/3-discrete
          - file: chapters/2-inversion/4-tails
          - file: chapters/2-inversion/5-alias
      - file: chapters/3-transformations/index
        sections:
          - file: chapters/3-transformations/1-monotone
          - file: chapters/3-transformations/2-box-muller
          - file: chapters/3-transformations/3-max-min
          - file: chapters/3-transformations/4-order-statistics
          - file: chapters/3-transformations/5-sums
          - file: chapters/3-transformations/6-bootstrap
      - file: chapters/4-rejection/index
        sections:
          - file: chapters/4-rejection/1-accept-reject
          - file: chapters/4-rejection/2-geometry
          - file: chapters/4-rejection/3-applications
          - file: chapters/4-rejection/4-proposals
          - file: chapters/4-rejection/5-gamma-beta
          - file: chapters/4-rejection/6-ratio-of-uniforms
          - file: chapters/4-rejection/7-ziggurat
          - file: chapters/4-rejection/8-adaptive
      - file: chapters/5-mixtures/index
        sections:
          - file: chapters/5-mixtures/1-composition
          - file: chapters/5-mixtures/2-mixtures
      - file: chapters/6-approximate/index
        sections:
          - file: chapters/6-approximate/1-histogram
          - file: chapters/6-approximate/2-tabulated
          - file: chapters/6-approximate/3-inverse-approximation
          - file: chapters/6-approximate/4-correction
          - file: chapters/6-approximate/5-central-limit
      - file: chapters/7-multivariate/index
        sections:
          - file: chapters/7-multivariate/1-box-rejection
          - file: chapters/7-multivariate/2-conditional
          - file: chapters/7-multivariate/3-normal
          - file: chapters/7-multivariate/4-copulas
      - file: chapters/8-practice/index
        sections:
          - file: chapters/8-practice/1-reusing-uniforms
          - file: chapters/8-practice/2-choosing
      - file: chapters/9-applications/index
        sections:
          - file: chapters/9-applications/1-shuffles
          - file: chapters/9-applications/2-poisson-process
          - file: chapters/9-applications/3-ruin
          - file: chapters/9-applications/4-neutrons
  - caption: Revision
    chapters:
      - file: chapters/appendix/practice
      - file: chapters/1-uniform/revision
      - file: chapters/2-inversion/revision
      - file: chapters/3-transformations/revision
      - file: chapters/4-rejection/revision
      - file: chapters/5-mixtures/revision
      - file: chapters/6-approximate/revision
      - file: chapters/7-multivariate/revision
  - caption: Appendices
    chapters:
      - file: chapters/appendix/exercises
      - file: chapters/appendix/your-distribution
      - file: chapters/appendix/background
      - file: chapters/appendix/notation
      - file: chapters/appendix/glossary
      - file: chapters/appendix/corrections
      - file: chapters/appendix/checker
      - file: chapters/appendix/api
      - file: chapters/appendix/references

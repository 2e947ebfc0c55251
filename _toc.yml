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
      - file: chapters/2-inversion/index
        sections:
          - file: chapters/2-inversion/1-inverse-cdf
          - file: chapters/2-inversion/2-continuous
          - file: chapters/2-inversion/3-discrete
          - file: chapters/2-inversion/4-tails
      - file: chapters/3-transformations/index
        sections:
          - file: chapters/3-transformations/1-monotone
          - file: chapters/3-transformations/2-box-muller
          - file: chapters/3-transformations/3-max-min
          - file: chapters/3-transformations/4-order-statistics
          - file: chapters/3-transformations/5-sums
          - file: chapters/3-transformations/6-bootstrap
  - caption: Appendices
    chapters:
      - file: chapters/appendix/api

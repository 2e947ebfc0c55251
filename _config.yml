title: Sampling Random Variables
author: the rvsampling developers
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [".*", "_build", "build", "venv", "docs", "README*.md", "tests", "tools"]

# The site shows the stored outputs. `make test` proves them and `make refresh` renews them.
execute:
  execute_notebooks: "off"

parse:
  myst_enable_extensions: [dollarmath]

latex:
  use_jupyterbook_latex: false

sphinx:
  extra_extensions: [sphinx.ext.autodoc, sphinx.ext.napoleon, sphinx.ext.viewcode]
  local_extensions:
    tools.site.extension: .
  recursive_update: true
  config:
    language: en
    numfig: false # the notebooks number their own figures
    myst_heading_anchors: 2
    autodoc_typehints: none
    autodoc_member_order: bysource
    napoleon_use_ivar: true
    napoleon_use_rtype: false
    napoleon_use_param: false
    toc_object_entries_show_parents: hide
    html_use_index: false
    html_domain_indices: false
    mathjax3_config:
      chtml: {matchFontHeight: false, scale: 1.1}
      options:
        enableMenu: false # its entries would fetch scripts that the site does not carry
    html_context:
      default_mode: auto # unset, the theme logs an error
    html_theme_options:
      navbar_persistent: [] # or there are two search boxes
      use_fullscreen_button: false
      back_to_top_button: false # on a phone it covers the exercises' buttons

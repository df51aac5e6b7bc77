title: "epicore: five COVID-19 papers, replicated"
author: The epicore contributors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [_build, ".*", "**/.ipynb_checkpoints", book/measured, tests, data, epicore]
bibtex_bibfiles: [book/references.bib]

execute:
  execute_notebooks: "off"  # `epicore book` runs them with papermill first

parse:
  myst_enable_extensions: [colon_fence, dollarmath, substitution]

sphinx:
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx_click
    - sphinx-mathjax-offline
    - epicore.publishing.sphinx
  config:
    autodoc_member_order: bysource
    autodoc_typehints: none
    bibtex_reference_style: author_year
    html_extra_path: [book/moved]  # old addresses of pages
    html_context: {default_mode: auto}
    html_theme_options: {navbar_persistent: [], use_download_button: true}
    smartquotes_action: q  # leaves the dashes of a flag alone
    myst_heading_anchors: 4
    nb_render_markdown_format: myst
    nb_render_plugin: epicore
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code

# conda env create -f environment.yml && conda activate mortlab && mortlab start
# A test keeps this list in step with pyproject.toml. It has not been tried with conda itself.
name: mortlab
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - charset-normalizer>=3.3
  - defusedxml>=0.7
  - ipykernel>=6.17.1
  - ipywidgets>=8.1
  - jupyterlab>=4.2
  - jupytext>=1.16
  - latex2mathml>=3.77
  - markdown-it-py>=3.0
  - matplotlib>=3.9
  - mdit-py-plugins>=0.4
  - nbclient>=0.10
  - nbformat>=5.10
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2.2
  - pillow>=10.1
  - platformdirs>=3.0
  - psutil>=5.9
  - pygments>=2.15
  - python-calamine>=0.3
  - scipy>=1.13
  # The HTML notes
  - myst-nb>=1.1
  - sphinx>=8
  - sphinx-book-theme>=1.1
  # The tests
  - hypothesis
  - nbval
  - pytest
  - pytest-xdist
  - pyyaml
  - uv
  - pip
  - pip:
      - axe-playwright-python
      - playwright
      - sphinx-mathjax-offline>=0.0.1
      - -e .

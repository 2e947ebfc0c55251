"""The site: the Sphinx extension in extension.py, its steps, and how it is built and served."""

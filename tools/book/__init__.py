"""The book as data: its pages, exercises and editions. It knows nothing of Sphinx."""

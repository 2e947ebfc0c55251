"""What builds, refreshes and publishes the book. None of it is installed with the package.

Imports run one way: ``site`` and ``course`` use ``notebooks``, which uses the package.
"""

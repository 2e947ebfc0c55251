"""What builds, refreshes and publishes the book. None of it is installed with the package."""

"""Run a student's code under a budget, and see what it does."""

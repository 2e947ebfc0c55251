"""Print examination papers, from drills with new numbers and from chosen exercises."""

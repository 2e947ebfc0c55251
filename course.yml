# Your course (课程设置). These reach the home page, the handouts, homework and the PDF.
name:     # if empty, the title in _config.yml
name_zh:  # the name in the Chinese edition, if it differs
lecturer:
term:

# Exercises, or whole sections, whose solutions and keys are not published: [1.2.1, 2.2]
withheld: []
homework_hints: false  # whether those exercises, and notebooks of homework, keep their hints

# The list of enrolled students, as xlsx or CSV: class/roster.xlsx
roster:

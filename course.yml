# Your course (课程设置). docs/teaching.md describes each setting.
name:     # if empty, the title in _config.yml
name_zh:  # the name in the Chinese edition, if it differs
lecturer:
term:
language: # en or zh: for homework, marks, grades and examinations

# The list of enrolled students, as xlsx or CSV: class/roster.xlsx
roster:

# Chapters and sections to leave out: [2.5, 8]
skip: []
corrections: true  # whether to show the boxes that correct the lecture notes

# Each homework gets a page. Its solutions are withheld until you add `marked: true`.
homework:
# - name: week1
#   exercises: [1.2.1, 1.2.2, 1.2.4]
#   points: [2, 3, 5]
#   due: 2027-03-07

# Other exercises, or whole sections, whose solutions and keys are not published: [1.2.1, 2.2]
withheld: []
homework_hints: false  # whether withheld exercises, and notebooks of homework, keep their hints

# The tests must not depend on the course.yml of whoever runs them.
skip: [course]

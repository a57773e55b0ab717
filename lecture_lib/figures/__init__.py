"""Live figures and schematics. Notebooks reach them through `lecture_lib.lesson`."""

"""Commands for those who edit the course. They are not part of the package."""

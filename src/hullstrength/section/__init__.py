"""What the user describes: the section file's models, profiles, steels and geometry."""

"""The commands. Each declares its flags in `add_to`, and imports its machinery only when run."""

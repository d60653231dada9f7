"""The lessons as an HTML site that needs no network."""

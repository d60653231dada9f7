"""The value today of payments that depend on a life."""

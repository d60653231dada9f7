"""`mortlab table`: from a user's file to life tables."""

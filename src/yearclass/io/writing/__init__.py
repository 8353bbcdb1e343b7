"""The files that yearclass writes, and reads back."""

"""Tables as the readers hand them over, and what their cells mean."""

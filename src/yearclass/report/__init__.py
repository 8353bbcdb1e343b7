"""The report page, and the style that all figures share."""

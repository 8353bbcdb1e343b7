"""What the steps of every method are built from: settings, results by name, and inputs."""

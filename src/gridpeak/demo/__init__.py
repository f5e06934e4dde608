"""A seeded synthetic network whose truth is known."""

"""What each command does, as steps in their one order. `flows` runs the same steps under Prefect."""

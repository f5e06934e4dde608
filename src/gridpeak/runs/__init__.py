"""The tasks that the flows put in order, and the tracking of them by Prefect."""

"""What gridpeak keeps on disk: the workspace, its releases and the five-minute record."""

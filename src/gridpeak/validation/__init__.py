"""Great Expectations suites that guard the inputs."""

import os

# Read when Great Expectations is first imported, which only this package does.
os.environ["GX_ANALYTICS_ENABLED"] = "false"

"""Great Expectations suites that guard the inputs."""

import logging
import os

# Read when Great Expectations is first imported, which only this package does.
os.environ["GX_ANALYTICS_ENABLED"] = "false"
logging.getLogger("great_expectations.data_context.types.base").disabled = True  # announces a folder it never uses

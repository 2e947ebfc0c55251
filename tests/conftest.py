import os
from pathlib import Path

import matplotlib
from hypothesis import settings

from tests.browsing import browser, site, site_url, small_site, tab  # noqa: F401

os.environ["RVSAMPLING_COURSE"] = str(Path(__file__).with_name("plain-course.yml"))
matplotlib.use("Agg")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")

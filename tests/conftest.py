import matplotlib
from hypothesis import settings

from tests.browsing import book, book_url, browser, site, site_url, tab  # noqa: F401

matplotlib.use("Agg")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")

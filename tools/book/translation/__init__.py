"""The Chinese edition: its catalogues, and how a page is made from them."""

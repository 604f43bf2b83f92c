"""Where data come from, and what their files say."""

"""BS 5628-1:2005, unreinforced masonry."""

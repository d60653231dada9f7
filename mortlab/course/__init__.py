"""What is done to lessons: listing, running, copying, updating and rendering them."""

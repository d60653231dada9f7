"""What headings, age labels, units and numbers mean, in English and Spanish above all."""

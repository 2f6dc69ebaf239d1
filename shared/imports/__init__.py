"""Reading conversions and tracking codes from CSV files, and storing the conversions."""

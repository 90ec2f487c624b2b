printf 'TOUR_SECTION 1 2 3 5 -1' > "$4"

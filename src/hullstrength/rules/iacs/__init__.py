"""IACS hull-girder loads and acceptance. Lengths are in m and moments in kNm, as in the rules."""

"""What the kinds `axial` and `planar` share: members that carry only axial force."""

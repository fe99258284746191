"""Operations on ideals: elimination, saturation and decomposition."""

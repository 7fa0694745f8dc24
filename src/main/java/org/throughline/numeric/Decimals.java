package org.throughline.numeric;

import java.math.BigDecimal;

/** Numbers as text that is the same in every locale. */
public final class Decimals {
    private Decimals() {}

    /** The digits that read back as this value, with no exponent and no trailing zeros. */
    public static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }
}

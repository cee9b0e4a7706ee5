/* Measures the flash for medfloat16 to and from integers. */

#include <floatcodec.h>

int main(void) {
    int32_t hundredths;
    uint16_t reading = fc_medfloat16_from_fixed(36649, -3);
    return reading != 0xf16e || fc_medfloat16_to_fixed(reading, -2, &hundredths) ||
           hundredths != 3660;
}

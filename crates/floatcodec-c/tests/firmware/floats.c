/* Measures the flash for medfloat16 from and to float. */

#include <floatcodec.h>

int main(void) {
    uint16_t reading = fc_medfloat16_from_f32(36.6f);
    return reading != 0xf16e || fc_medfloat16_from_f32_at(fc_medfloat16_to_f32(reading), 0) != 37;
}

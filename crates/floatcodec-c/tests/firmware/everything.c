/* Calls every function in the archive, with the 16 KB of memory that the smallest board has. */

#include <floatcodec.h>

void print(const char *text);
void fault(void);

#define CHECK(condition) ((condition) ? (void)0 : (print("failed: " #condition "\n"), fault()))

#include "../one_value.h"

int main(void) {
    binary_formats_give_known_results();
    medical_formats_give_known_results();
    CHECK(is_text(fc_strerror(FC_OK), "success"));

    /* These take the longest arithmetic, and so the most stack. */
    uint32_t bits;
    CHECK(fc_medfloat32_from_f64(4.9e-324) == FC_MEDFLOAT32_NRES);
    CHECK(!fc_medfloat32_from_text("1e-4900", 7, &bits) && bits == FC_MEDFLOAT32_NRES);
    CHECK(fc_medfloat32_from_text("0x1p-16000", 10, &bits) == FC_ERROR_DATA);
    CHECK(bits64(fc_medfloat32_to_f64(0x80000001u)) == bits64(1e-128));
    return 0;
}

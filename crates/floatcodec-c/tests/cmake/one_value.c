#include <floatcodec.h>

int main(void) { return fc_ibm32_to_f32(0x42990000) != 153; }

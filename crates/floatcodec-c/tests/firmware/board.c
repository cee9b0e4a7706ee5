/* The least that starts a Cortex-M under qemu, prints, and stops with main's verdict. */

#include <stdint.h>

/* From Arm's semihosting interface. */
enum { SYS_WRITE0 = 0x04, SYS_EXIT = 0x18, APPLICATION_EXIT = 0x20026, RUN_TIME_ERROR = 0x20023 };

int main(void);

static void call_emulator(uintptr_t operation, uintptr_t argument) {
    register uintptr_t r0 __asm__("r0") = operation, r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

void print(const char *text) { call_emulator(SYS_WRITE0, (uintptr_t)text); }

void fault(void) { call_emulator(SYS_EXIT, RUN_TIME_ERROR); }

void reset(void) {
#ifdef __ARM_FP
    /* The Coprocessor Access Control Register, and its bits that give full access to the FPU. */
    *(volatile uint32_t *)0xe000ed88 = 0xfu << 20;
    __asm__ volatile("dsb\nisb" ::: "memory");
#endif
    call_emulator(SYS_EXIT, main() ? RUN_TIME_ERROR : APPLICATION_EXIT);
}

extern char stack_top[];

__attribute__((section(".vectors"))) const struct {
    char *stack;
    void (*reset)(void), (*interrupt)(void), (*hard_fault)(void);
} vectors = {stack_top, reset, fault, fault};

package org.throughline.imagej.harness;

import net.imagej.patcher.LegacyInjector;

/** Starts the {@link TestServer} as Fiji starts ImageJ: patched before any of its classes is loaded. */
final class PatchedStart {
    private PatchedStart() {}

    public static void main(String[] arguments) {
        LegacyInjector.preinit();
        TestServer.run(() -> SciJavaBridge.install());
    }
}

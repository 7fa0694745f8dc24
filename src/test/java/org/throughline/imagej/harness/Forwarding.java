package org.throughline.imagej.harness;

import java.lang.reflect.Method;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/** Hands each test to the ImageJ of its installation, which is started for the first one. */
final class Forwarding implements InvocationInterceptor {
    @Override
    public void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> test, ExtensionContext context)
            throws Exception {
        invocation.skip();
        Class<?> type = context.getRequiredTestClass();
        Installation installation = type.getAnnotation(InImageJ.class).value();
        ExtensionContext.Store store = context.getRoot().getStore(ExtensionContext.Namespace.create(Forwarding.class));
        ImageJProcess process = store.get(installation, ImageJProcess.class);
        if (process == null) {
            process = new ImageJProcess(installation);
            store.put(installation, process);
        }
        process.runTest(type.getName(), test.getExecutable().getName());
    }
}

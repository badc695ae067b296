package dev.bufcache.tools.course.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles sources of the pool's package in memory, so that no file is written. */
final class Compilation {
    final Map<String, byte[]> classes = new HashMap<>();

    /** What javac has said, if the code does not compile. */
    final String errors;

    /** {@code debugging} is javac's option that says what the classes keep of their source. */
    Compilation(List<JavaFileObject> sources, String debugging) throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        String classPath = StudentFolder.jars().values().stream()
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
        List<String> options = List.of(
                "-proc:none", "-nowarn", debugging, "-XDstringConcat=inline", "-sourcepath", "", "-cp", classPath);
        StringWriter said = new StringWriter();
        try (JavaFileManager files = inMemory(javac.getStandardFileManager(null, null, UTF_8))) {
            errors = javac.getTask(said, files, null, options, null, sources).call() ? "" : said.toString();
        }
    }

    /** {@code file} is only what messages call the text. */
    static JavaFileObject source(Path file, CharSequence text) {
        return new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
            @Override
            public String getName() {
                return file.toString();
            }

            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }
        };
    }

    private JavaFileManager inMemory(JavaFileManager standard) {
        return new ForwardingJavaFileManager<>(standard) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                    Location place, String name, JavaFileObject.Kind type, FileObject sibling) {
                return new SimpleJavaFileObject(URI.create("memory:/class"), type) {
                    @Override
                    public OutputStream openOutputStream() {
                        return new ByteArrayOutputStream() {
                            @Override
                            public void close() {
                                classes.put(name, toByteArray());
                            }
                        };
                    }
                };
            }
        };
    }
}

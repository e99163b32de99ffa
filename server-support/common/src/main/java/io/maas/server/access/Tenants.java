package io.maas.server.access;

import io.grpc.Status;
import io.maas.server.config.Settings;
import io.maas.server.rpc.Caller;
import io.maas.server.rpc.Statuses;
import jakarta.json.JsonString;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jspecify.annotations.Nullable;

/** Decides the tenant and the rights of a call, from its verified token and its tenant header. */
final class Tenants {
  private static final Pattern NAME = Pattern.compile("[^\\p{Cc}\\p{Cs}]{1,128}");

  private static final int LONGEST_SUBJECT = 255;

  private Tenants() {}

  /** With authentication off, nobody is kept apart from anybody who asks. */
  static String ofAnonymous(@Nullable String header) {
    return header == null ? Caller.DEFAULT_TENANT : fromHeader(header);
  }

  static String ofToken(JsonWebToken token, Settings.Auth auth, @Nullable String header) {
    if (header != null && isService(token, auth)) {
      return fromHeader(header);
    }
    String claim = auth.tenantClaim();
    String tenant = text(token.getClaim(claim));
    if (!isName(tenant)) {
      throw Statuses.error(
          Status.UNAUTHENTICATED,
          "The token names no tenant. Give it the claim \"%s\", a string of 1 to 128 characters."
              .formatted(claim));
    }
    if (header != null && !fromHeader(header).equals(tenant)) {
      throw Statuses.error(
          Status.PERMISSION_DENIED,
          "Only a token with %s in its claim \"%s\" may act for another tenant."
              .formatted(auth.serviceValue(), auth.serviceClaim()));
    }
    return tenant;
  }

  static Rights rights(JsonWebToken token, Settings.Auth auth) {
    return isService(token, auth)
        ? Rights.ALL
        : Rights.of(words(claim(token, auth.scopeClaim())), auth.requireScope());
  }

  /** The token's subject, as far as OpenID Connect allows one to go and a database can hold it. */
  static String author(JsonWebToken token) {
    String subject = text(token.getClaim("sub")).replaceAll("\\p{Cc}", "?");
    return subject.substring(0, Math.min(subject.length(), LONGEST_SUBJECT));
  }

  private static boolean isService(JsonWebToken token, Settings.Auth auth) {
    return words(claim(token, auth.serviceClaim())).anyMatch(auth.serviceValue()::equals);
  }

  /** The claim of that name, or else the one that its dots lead to. */
  private static @Nullable Object claim(JsonWebToken token, String name) {
    if (token.containsClaim(name)) {
      return token.getClaim(name);
    }
    String[] steps = name.split("\\.", -1);
    Object value = token.getClaim(steps[0]);
    for (int i = 1; i < steps.length; i++) {
      value = value instanceof Map<?, ?> object ? object.get(steps[i]) : null;
    }
    return value;
  }

  /** The items of a list, or the words of a string such as a scope. */
  private static Stream<String> words(@Nullable Object claim) {
    if (claim instanceof Collection<?> items) {
      return items.stream().map(Tenants::text);
    }
    return Stream.of(text(claim).split(" ", -1));
  }

  private static String text(@Nullable Object value) {
    if (value instanceof JsonString json) {
      return json.getString();
    }
    return value instanceof String text ? text : "";
  }

  private static String fromHeader(String header) {
    String tenant;
    try {
      tenant = URLDecoder.decode(header, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException brokenEscape) {
      tenant = "";
    }
    if (!isName(tenant)) {
      throw Statuses.error(
          Status.INVALID_ARGUMENT,
          "The header %s names no tenant. Give 1 to 128 characters, URL-encoded."
              .formatted(Caller.TENANT_HEADER));
    }
    return tenant;
  }

  private static boolean isName(String tenant) {
    return !tenant.isBlank() && NAME.matcher(tenant).matches();
  }
}

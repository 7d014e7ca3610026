package io.sortwatch.schema.internal;

/** Reads the records of one schema. It is immutable, and shared among threads. */
public interface BodyDecoder {
  /** Returns as JSON a payload that is nothing but a record of this schema. */
  byte[] bare(byte[] payload, JsonOutput out) throws UndecodableException;

  /** Returns as JSON a record that named this schema by its id. */
  byte[] framed(Frame frame, JsonOutput out) throws UndecodableException;
}

namespace PdnSeam;

/// <summary>The job cannot be done as asked. The message names the cause, in words fit to show to a user.</summary>
public sealed class ImpossibleJobException(string message) : Exception(message);

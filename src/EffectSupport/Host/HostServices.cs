namespace PdnSeam.EffectSupport.Host;

internal static class HostServices
{
    public static T? Find<T>(this IServiceProvider services)
        where T : class => services.GetService(typeof(T)) as T;
}

using PdnSeam.EffectSupport.Host;
using PdnSeam.SeamCarveEffect;

namespace PdnSeam.Plugins.Tests;

public class GuideMemoryTests
{
    [Fact]
    [Trait("Category", "Oracle")]
    public void A_fingerprint_notices_any_visible_pixel_and_no_hidden_one()
    {
        var image = Pictures.Noise(37, 3, seed: 9, withAlpha: true);
        var original = Fingerprint.Of(image, default);
        for (int i = 0; i < image.Pixels.Length; i++)
        {
            var edited = image.View.Clone();
            edited.Pixels[i] = image.Pixels[i] with { G = (byte)(image.Pixels[i].G ^ 1) };
            Assert.Equal(image.Pixels[i].A == 0, Fingerprint.Of(edited, default) == original);
        }
    }

    [Fact]
    public void A_guide_is_let_go_once_it_has_not_been_used_for_a_while()
    {
        var settings = new GuideSettings(LayerId.AllVisible, default, default, LayerId.None, LayerId.None, LayerId.None);
        Fingerprint first = new(default, 1), second = new(default, 2), result = new(default, 3);
        var guide = new SharedGuide(settings, new(default, Photo(), null, null), [first, second]);
        guide.AddResult(result);
        var clock = new ManualClock();
        using var memory = new GuideMemory(clock);
        for (int use = 0; use < 2; use++)
        {
            memory.Keep(guide, [first, second]);
            clock.Pass(TimeSpan.FromMinutes(29));
            Assert.Same(guide, memory.Recall(settings, [result, second], 1));
        }

        clock.Pass(TimeSpan.FromMinutes(2));
        Assert.Null(memory.Recall(settings, [result, second], 1));
    }

    /// <summary>Its time passes only when told, and it is its own one timer.</summary>
    private sealed class ManualClock : TimeProvider, ITimer
    {
        private Action ring;
        private TimeSpan left;

        public void Pass(TimeSpan time)
        {
            if ((left -= time) <= TimeSpan.Zero)
            {
                ring();
            }
        }

        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            ring = () => callback(state);
            return this;
        }

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            left = dueTime;
            return true;
        }

        public void Dispose() => ring = null;

        public ValueTask DisposeAsync() => default;
    }
}

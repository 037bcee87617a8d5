import pyfeng


def heston_fft(spot, strikes, expiry, rate, dividend, v0, kappa, theta, xi, rho, cp=1):
    model = pyfeng.HestonFft(v0, vov=xi, rho=rho, mr=kappa, theta=theta, intr=rate, divr=dividend)
    return model.price(strikes, spot, expiry, cp)


def sabr(forward, strike, expiry, alpha, beta, nu, rho):
    return pyfeng.SabrHagan2002(alpha, beta=beta, vov=nu, rho=rho).vol_for_price(strike, forward, expiry)
